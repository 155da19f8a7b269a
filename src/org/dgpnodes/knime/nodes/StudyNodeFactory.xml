<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Learner" icon="../../../../icons/study.png">
  <name>Simulator Study</name>
  <shortDescription>Runs a whole study of your own program or an FMU, and can keep several workers busy.</shortDescription>
  <fullDescription>
    <intro>
      <p>Makes an initial design, runs your program, fits a model and chooses further runs, until the
        budget is spent. The study is kept in a folder, and executing the node again resumes it. No
        finished run is made twice.</p>
      <p>Between executions you can change the bounds, the question, the responses and the rules for
        reading, or correct runs.csv in the folder. If the program stops working, as when a licence
        server is down, the node stops with its error, and makes those runs again next time.</p>
      <p>The same folder can be carried on with the command line's <tt>dgp learn</tt>.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Bounds">Optional. Takes the place of the bounds in the dialog.</inPort>
    <inPort index="1" name="Existing runs">Optional. Finished runs to start from. They count towards the budget.</inPort>
    <inPort index="2" name="Test runs">Optional. The error is measured on these, and otherwise by leave-one-out.</inPort>
    <outPort index="0" name="Model">The final model.</outPort>
    <outPort index="1" name="Runs">The model's runs in order, with every response that was read.</outPort>
    <outPort index="2" name="Progress">A row for each round.</outPort>
    <outPort index="3" name="Failures">The number of each failed run in runs.csv, and why it failed.</outPort>
  </ports>
  <views>
    <view index="0" name="Report">The answer to the question, the verdict, an explorer of the model, and where the runs went.</view>
  </views>
  <keywords>
    <keyword>active learning</keyword>
    <keyword>optimisation</keyword>
    <keyword>solver</keyword>
    <keyword>FMU</keyword>
    <keyword>FMI</keyword>
    <keyword>Modelica</keyword>
    <keyword>Slurm</keyword>
    <keyword>Pareto</keyword>
    <keyword>multi-objective</keyword>
    <keyword>optimization</keyword>
  </keywords>
</knimeNode>
