<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Source" icon="../../../../icons/define.png">
  <name>Define Study</name>
  <shortDescription>States a study's inputs, responses and question, once for all the nodes after it.</shortDescription>
  <fullDescription>
    <intro>
      <p>Begins a study. Its output is a model that has no runs yet, and that carries the bounds, the
        rules, the responses and the question to every node after it. Wire it like this: Define
        Study, Active Learning Loop Start, Acquire, your simulator, Update DGP, Active Learning Loop
        End. The loop first makes a design that fills the space, and then the runs that are worth
        most for the question.</p>
      <p>Change the bounds or the question whenever you like. The loop keeps the runs that it has
        made.</p>
      <p>A curve is named like any other response. To ask about it, give one of its features a name
        among the formulas, as in peak = max(v).</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Bounds">Optional. Takes the place of the bounds in the dialog.</inPort>
    <inPort index="1" name="Existing runs">Optional. Runs to start from, to which the model is fitted. They count towards the first runs and the budget. Columns that are neither inputs nor responses play no part.</inPort>
    <outPort index="0" name="Model">The study, with any existing runs.</outPort>
  </ports>
  <keywords>
    <keyword>bounds</keyword>
    <keyword>optimisation</keyword>
    <keyword>optimization</keyword>
    <keyword>Pareto</keyword>
    <keyword>experiment</keyword>
    <keyword>new study</keyword>
  </keywords>
</knimeNode>
