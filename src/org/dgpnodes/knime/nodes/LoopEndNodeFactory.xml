<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="LoopEnd" icon="../../../../icons/loop-end.png">
  <name>Active Learning Loop End</name>
  <shortDescription>Ends the loop, and reports its progress by round.</shortDescription>
  <fullDescription>
    <intro>
      <p>Sends the updated model round again, until a rule set in the Active Learning Loop Start is
        met or no candidate is left. Its view is the study's report, which is also saved in the
        study's folder, and its warning sign gathers the warnings of all the rounds. Verify Optimum
        and Study Status can follow it.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Model">The updated model.</inPort>
    <inPort index="1" name="Test runs">Optional. The error is measured on these, and otherwise by leave-one-out.</inPort>
    <outPort index="0" name="Model">The final model.</outPort>
    <outPort index="1" name="Runs">All runs in order. A failed one has a missing response.</outPort>
    <outPort index="2" name="Progress">By round: runs, failures, RMSE, the lowest and highest value of the first response, and seconds. With several responses, the RMSE is the largest as a share of its response's standard deviation.</outPort>
  </ports>
  <views>
    <view index="0" name="Report">The answer to the question, the verdict, an explorer of the model, and where the runs went.</view>
  </views>
  <keywords>
    <keyword>active learning</keyword>
    <keyword>adaptive sampling</keyword>
  </keywords>
</knimeNode>
