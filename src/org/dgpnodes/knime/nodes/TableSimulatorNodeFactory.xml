<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Manipulator" icon="../../../../icons/table.png">
  <name>Table Simulator</name>
  <shortDescription>Answers from a table of finished runs.</shortDescription>
  <fullDescription>
    <intro>
      <p>Replays a study on runs that already exist. Wire the finished runs to Acquire's candidates
        too. A point that is not among them, such as one of the initial design, moves to the nearest
        row.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Points">The points to answer.</inPort>
    <inPort index="1" name="Finished runs">Inputs, and after them the responses.</inPort>
    <outPort index="0" name="Runs">The points, with the responses appended.</outPort>
  </ports>
  <keywords>
    <keyword>lookup</keyword>
    <keyword>replay</keyword>
  </keywords>
</knimeNode>
