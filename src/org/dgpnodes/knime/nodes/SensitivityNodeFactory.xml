<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Other" icon="../../../../icons/sensitivity.png">
  <name>Sensitivity</name>
  <shortDescription>Tells which inputs matter.</shortDescription>
  <fullDescription>
    <intro>
      <p>Gives first-order and total Sobol indices with 95% posterior intervals, and main effects.
        An input follows its distribution if it has one, and is otherwise uniform over its bounds or levels.</p>
      <p>Inputs that share a rule cannot vary one at a time, so they share one total index. With
        several responses, both tables start with a column that names the response.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Model">The deep GP, with its runs and posterior draws.</inPort>
    <outPort index="0" name="Sobol indices">One row for each input.</outPort>
    <outPort index="1" name="Main effects">The response along each input, averaged over the others.</outPort>
  </ports>
  <views>
    <view index="0" name="Sensitivity">The indices and the main effects.</view>
  </views>
  <keywords>
    <keyword>Sobol indices</keyword>
    <keyword>importance</keyword>
    <keyword>main effects</keyword>
  </keywords>
</knimeNode>
