<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Manipulator" icon="../../../../icons/external.png">
  <name>External Simulator</name>
  <shortDescription>Runs your own program or an FMU for each point.</shortDescription>
  <fullDescription>
    <intro>
      <p>Executing this node runs a program on your computer or cluster, with your rights. In a
        workflow from someone else, read the command first; an FMU is a program too. Nothing runs until you execute the node
        or press "Try one run".</p>
      <p>Each run has a folder of its own, with its input files, output and logs. A crash, a time-out
        or an unreadable output gives a missing response and a reason. A finished run is never
        made again: after a crash or a cancel, execute the node again to resume. In a loop, the runs go
        into the study's folder, and a mended reading rule is applied to them all. The word {java} in a command is KNIME's own Java.</p>
      <p>Add a reading rule for each response. A level of a category always reaches the program as
        plain text.</p>
      <p>Further commands, such as a solver after a mesher, run in turn in the same folder. In the place
        of the first, choose a co-simulation FMU: each column then sets the parameter of its name.</p>
      <p>One rule can read a whole curve, such as v(out) against time. It becomes one text column,
        which Fit DGP and Update DGP model as one response.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Points">Number and text columns, which the command or the templates name in braces, or which are parameters of the FMU.</inPort>
    <outPort index="0" name="Runs">The points, with the responses and a failure column appended.</outPort>
  </ports>
  <keywords>
    <keyword>solver</keyword>
    <keyword>command</keyword>
    <keyword>program</keyword>
    <keyword>Slurm</keyword>
    <keyword>FMU</keyword>
    <keyword>FMI</keyword>
    <keyword>Modelica</keyword>
    <keyword>CFD</keyword>
    <keyword>FEA</keyword>
  </keywords>
</knimeNode>
