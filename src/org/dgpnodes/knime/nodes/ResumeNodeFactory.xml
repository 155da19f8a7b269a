<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Learner" icon="../../../../icons/resume.png">
  <name>Resume Study</name>
  <shortDescription>Carries on a study from its folder alone.</shortDescription>
  <fullDescription>
    <intro>
      <p>Carries on a study that a loop, Simulator Study or <tt>dgp learn</tt> began. The folder holds the
        command, the templates, the bounds and the question, so nothing has to be typed again.
        Executing this node runs that command, and the dialog shows it.</p>
      <p>Whatever you give here changes the study, and the folder remembers it. An empty field keeps
        what the study has, and <tt>none</tt> removes it. No finished run is made twice.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Study">Optional. The model from the end of a loop, a Simulator Study or a Resume Study, whose folder is then used.</inPort>
    <inPort index="1" name="Bounds">Optional. New bounds for all the inputs. Runs outside them still inform the model.</inPort>
    <outPort index="0" name="Model">The final model.</outPort>
    <outPort index="1" name="Runs">The model's runs in order, with every response that was read.</outPort>
    <outPort index="2" name="Progress">A row for each round.</outPort>
    <outPort index="3" name="Failures">The number of each failed run in runs.csv, and why it failed.</outPort>
  </ports>
  <views>
    <view index="0" name="Report">The answer to the question, the verdict, an explorer of the model, and where the runs went.</view>
  </views>
  <keywords>
    <keyword>continue</keyword>
    <keyword>restart</keyword>
    <keyword>study</keyword>
  </keywords>
</knimeNode>
