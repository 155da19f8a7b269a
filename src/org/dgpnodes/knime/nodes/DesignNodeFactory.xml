<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Source" icon="../../../../icons/design.png">
  <name>Space-Filling Design</name>
  <shortDescription>Makes points that spread evenly over the inputs' ranges.</shortDescription>
  <fullDescription>
    <intro>
      <p>Makes the initial design of a study. Give the bounds in the dialog, or as a table with the
        columns name, lower and upper, and optionally step, scale, levels, distribution, mean and sd.</p>
      <p>An input with levels, such as steel|aluminium, is a category and needs no bounds. Its
        levels occur equally often, as far as the rules allow. A rule such as <tt>width &lt;= 2 *
        height</tt> or <tt>a + b + c = 1</tt> keeps the points in the allowed region. The rules
        travel with the bounds to Fit DGP, so every later proposal obeys them too.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Bounds">Optional. Takes the place of the dialog's bounds.</inPort>
    <outPort index="0" name="Points">One column for each input.</outPort>
    <outPort index="1" name="Bounds">Wire these to Fit DGP, so that the model has the bounds, the levels, the distributions and the rules.</outPort>
  </ports>
  <keywords>
    <keyword>design of experiments</keyword>
    <keyword>Latin hypercube</keyword>
    <keyword>LHS</keyword>
    <keyword>Sobol</keyword>
    <keyword>sampling</keyword>
  </keywords>
</knimeNode>
