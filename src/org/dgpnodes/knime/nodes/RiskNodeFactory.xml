<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Other" icon="../../../../icons/risk.png">
  <name>Risk</name>
  <shortDescription>Estimates the probability that a requirement is broken.</shortDescription>
  <fullDescription>
    <intro>
      <p>Carries the inputs' scatter through the model. It gives each response's distribution, and
        the probability that any requirement is broken, with a 95% interval that holds both the
        model's doubt and the sampling error. Give the inputs their distributions in the bounds. To
        narrow the interval, put this node after a loop whose criterion is risk.</p>
      <p>The view states what was assumed of each input. A noisy simulator's noise counts. After a search
        for a design under scatter, it is the risk of the predicted optimum, unless you give a design.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Model">The deep GP, with its runs and posterior draws.</inPort>
    <inPort index="1" name="Bounds">Optional. Distributions to use in place of the model's, for the inputs that it lists.</inPort>
    <outPort index="0" name="Risk">The probability of failure, its interval, and the reliability index.</outPort>
    <outPort index="1" name="Responses">Each response's mean, standard deviation, percentiles and own probability of failure.</outPort>
  </ports>
  <views>
    <view index="0" name="Risk">The responses' distributions against their limits, and the inputs that fail.</view>
  </views>
  <keywords>
    <keyword>reliability</keyword>
    <keyword>probability of failure</keyword>
    <keyword>uncertainty quantification</keyword>
    <keyword>Monte Carlo</keyword>
  </keywords>
</knimeNode>
