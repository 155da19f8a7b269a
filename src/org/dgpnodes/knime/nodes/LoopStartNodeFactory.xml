<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="LoopStart" icon="../../../../icons/loop-start.png">
  <name>Active Learning Loop Start</name>
  <shortDescription>Starts a loop that adds runs until a budget, a time or an error is reached.</shortDescription>
  <fullDescription>
    <intro>
      <p>Wire Define Study to this node, this node to Acquire and to Update DGP, and put your
        simulator between those two. A model that Fit DGP has made can start the loop too.</p>
      <p>The loop keeps each run in a folder as soon as it ends. You can change the bounds, the
        question or the budget, cancel, reset, or close the workflow: it goes on from the runs that
        it has, and makes none of them again. To start afresh, name a new folder. If the simulator
        has changed, the loop stops rather than mix its runs with the earlier ones.</p>
      <p>It sets the flow variables currentIteration, dgp.runsSoFar and dgp.runsLeft.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Model">The study, from Define Study, or a model of earlier runs.</inPort>
    <outPort index="0" name="Model">This round's model.</outPort>
  </ports>
  <keywords>
    <keyword>active learning</keyword>
    <keyword>adaptive sampling</keyword>
    <keyword>budget</keyword>
  </keywords>
</knimeNode>
