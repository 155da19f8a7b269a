<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Learner" icon="../../../../icons/plan.png">
  <name>Plan Experiments</name>
  <shortDescription>Learns from a spreadsheet of experiments, and adds the next ones to it.</shortDescription>
  <fullDescription>
    <intro>
      <p>For runs that are made by hand, days apart. Wire it to Define Study and execute it: it
        starts a sheet with the first experiments. Type in their results, save and close the sheet,
        and then reset and execute this node. It adds the next experiments, in amounts that can be
        weighed, and its view shows the best recipe so far and the predicted one.</p>
      <p>A row with no result is waited for, and is not proposed again. In place of a result, or in
        the column status, write <i>failed</i> if the recipe does not work, and <i>exclude</i> to
        leave the row out. Type over an amount if you weighed another. Add repeats, rows and columns
        of your own as you like. Nothing in the sheet is ever changed or removed.</p>
      <p>The sheet is the whole record, so the bounds, the responses and the question can change in
        Define Study at any time.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Study">From Define Study. Any existing runs count beside those of the sheet.</inPort>
    <outPort index="0" name="Model">The deep GP, fitted to all the results so far.</outPort>
    <outPort index="1" name="To make">The experiments that wait for their results.</outPort>
    <outPort index="2" name="Best recipes">The best runs and the predicted optimum or front, if the question has an objective.</outPort>
  </ports>
  <views>
    <view index="0" name="Report">The best recipes, the experiments to make, the verdict and the explorer.</view>
  </views>
  <keywords>
    <keyword>laboratory</keyword>
    <keyword>by hand</keyword>
    <keyword>spreadsheet</keyword>
    <keyword>mixture</keyword>
    <keyword>formulation</keyword>
    <keyword>recipe</keyword>
  </keywords>
</knimeNode>
