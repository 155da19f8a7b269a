<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Other" icon="../../../../icons/best.png">
  <name>Best Design</name>
  <shortDescription>Reports the best feasible runs, and the predicted optimum or front.</shortDescription>
  <fullDescription>
    <intro>
      <p>Finds where the predicted mean is lowest or highest, and gives its uncertainty. Under
        requirements, it keeps to designs that are 95% sure to meet them. With two to four
        objectives, it gives the Pareto runs and the predicted front. After a study, it needs no
        setting, since the model holds the question.</p>
      <p>Where the bounds give inputs the role design or noise, it seeks the design whose parts still
        work. Objectives and requirements may then be statistics over the parts, such as the yield.
        Each has the model's own 95% interval, and a run is never listed as best.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Model">The deep GP, with its runs and posterior draws.</inPort>
    <outPort index="0" name="Designs">The best runs, and the predicted designs with their standard deviations and their chance of meeting each requirement.</outPort>
  </ports>
  <views>
    <view index="0" name="Optimum">The response along each input through the optimum, the Pareto front, and the runs against each requirement. Under scatter: the spread of the parts, and what is worth tightening.</view>
  </views>
  <keywords>
    <keyword>optimum</keyword>
    <keyword>optimization</keyword>
    <keyword>optimisation</keyword>
    <keyword>minimum</keyword>
    <keyword>maximum</keyword>
    <keyword>Pareto</keyword>
    <keyword>robust design</keyword>
    <keyword>tolerance</keyword>
    <keyword>yield</keyword>
    <keyword>multi-objective</keyword>
  </keywords>
</knimeNode>
