<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Source" icon="../../../../icons/status.png">
  <name>Study Status</name>
  <shortDescription>Tells how far a study has come, also while it runs.</shortDescription>
  <fullDescription>
    <intro>
      <p>Reads a study's folder, and changes nothing. To watch a study that is running, in this
        workflow or on the command line, leave this node unconnected and choose the folder. Reset and
        execute it to look again.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Study">Optional. The model from the end of a loop, a Simulator Study or a Resume Study, whose folder is then used.</inPort>
    <outPort index="0" name="Status">The runs that are finished, failed, under way, waiting and excluded, the budget and what is left of it, whether the study is running, its rounds, its error and the simulator's time.</outPort>
  </ports>
  <keywords>
    <keyword>progress</keyword>
    <keyword>monitor</keyword>
    <keyword>study</keyword>
  </keywords>
</knimeNode>
