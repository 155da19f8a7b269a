<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="LoopStart" icon="../../../../icons/loop-start.png">
  <name>Active Learning Loop Start</name>
  <shortDescription>Starts a loop that adds runs until a budget, a time or an error is reached.</shortDescription>
  <fullDescription>
    <intro>
      <p>Passes on the initial model in the first round, and after that the model that reached the
        loop's end. Wire it to Acquire and to Update DGP, and put a simulator between those two. It
        sets the flow variables currentIteration, dgp.runsSoFar and dgp.runsLeft.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Model">The model of the initial design.</inPort>
    <outPort index="0" name="Model">This round's model.</outPort>
  </ports>
  <keywords>
    <keyword>active learning</keyword>
    <keyword>adaptive sampling</keyword>
    <keyword>budget</keyword>
  </keywords>
</knimeNode>
