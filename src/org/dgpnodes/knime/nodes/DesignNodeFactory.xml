<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Source" icon="../../../../icons/design.png">
  <name>Space-Filling Design</name>
  <shortDescription>Makes points that spread evenly over the inputs' ranges.</shortDescription>
  <fullDescription>
    <intro>
      <p>Makes the initial design of a study. Give the bounds in the dialog, or as a table with the
        columns name, lower and upper, and optionally step and scale.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Bounds">Optional. Takes the place of the dialog's bounds.</inPort>
    <outPort index="0" name="Points">One column for each input.</outPort>
    <outPort index="1" name="Bounds">Wire these to Fit DGP, so that the model covers the whole box.</outPort>
  </ports>
  <keywords>
    <keyword>design of experiments</keyword>
    <keyword>Latin hypercube</keyword>
    <keyword>LHS</keyword>
    <keyword>Sobol</keyword>
    <keyword>sampling</keyword>
  </keywords>
</knimeNode>
