<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Other" icon="../../../../icons/best.png">
  <name>Best Design</name>
  <shortDescription>Reports the best run and the predicted optimum.</shortDescription>
  <fullDescription>
    <intro>
      <p>Finds where the predicted mean is lowest or highest, and gives its uncertainty. Put it
        after a loop whose criterion is ei.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Model">The deep GP, with its runs and posterior draws.</inPort>
    <outPort index="0" name="Designs">The best run, and the predicted optimum with its standard deviation.</outPort>
  </ports>
  <views>
    <view index="0" name="Optimum">The response along each input through the optimum.</view>
  </views>
  <keywords>
    <keyword>optimum</keyword>
    <keyword>optimization</keyword>
    <keyword>optimisation</keyword>
    <keyword>minimum</keyword>
    <keyword>maximum</keyword>
  </keywords>
</knimeNode>
