<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Manipulator" icon="../../../../icons/benchmark.png">
  <name>Benchmark Simulator</name>
  <shortDescription>Runs a built-in simulator.</shortDescription>
  <fullDescription>
    <intro>
      <p>Appends the response of a test function, or the lift, drag and moment of a NACA 2412
        airfoil from a table computed with XFOIL. Space-Filling Design has each one's bounds. An
        airfoil point moves to the nearest point of the table's grid, and where XFOIL failed the
        responses are missing.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Points">The simulator's inputs, by name.</inPort>
    <outPort index="0" name="Runs">The points, with the responses appended.</outPort>
  </ports>
  <keywords>
    <keyword>test function</keyword>
    <keyword>example</keyword>
  </keywords>
</knimeNode>
