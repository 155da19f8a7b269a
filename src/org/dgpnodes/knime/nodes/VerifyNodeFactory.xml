<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Other" icon="../../../../icons/verify.png">
  <name>Verify Optimum</name>
  <shortDescription>Runs a study's predicted optimum, and sets it beside the prediction.</shortDescription>
  <fullDescription>
    <intro>
      <p>Predicts the best design of the study in a folder, and runs the study's program there. It
        warns if the run breaks a requirement, or lies outside its predicted 95% interval.</p>
      <p>A simulator that is made of KNIME nodes can be run only by its loop. Have the loop's start end
        with a run at the predicted optimum, and this node shows that run.</p>
      <p>The study keeps the run, and counts it towards its budget. Until the study changes, executing
        this node again makes no further run. It refuses a model whose question or bounds are no longer
        those of the folder.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Study">Optional. The model from the end of a loop, a Simulator Study or a Resume Study, whose folder is then used.</inPort>
    <outPort index="0" name="Verification">For each response and formula, the prediction, its interval and the actual result.</outPort>
  </ports>
  <views>
    <view index="0" name="Verification">Where the run was made, and whether it bears the prediction out.</view>
  </views>
  <keywords>
    <keyword>confirmation run</keyword>
    <keyword>validate</keyword>
    <keyword>optimum</keyword>
  </keywords>
</knimeNode>
