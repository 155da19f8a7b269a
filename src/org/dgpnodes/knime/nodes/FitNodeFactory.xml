<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Learner" icon="../../../../icons/fit.png">
  <name>Fit DGP</name>
  <shortDescription>Fits a deep Gaussian process to a table of runs.</shortDescription>
  <fullDescription>
    <intro>
      <p>Fits a deep Gaussian process by Markov chain Monte Carlo. The defaults need no tuning. A
        row with a missing response is a failed run: it is kept, left out of the fit, and never
        proposed again.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Runs">Inputs and a response. Integer and long columns count as numbers.</inPort>
    <inPort index="1" name="Bounds">Optional. Without them, the inputs' ranges are those of the runs.</inPort>
    <outPort index="0" name="Model">The deep GP, with its runs and posterior draws.</outPort>
    <outPort index="1" name="Chain summary">R-hat and the effective sample size of the likelihood, the nugget and the predictions.</outPort>
  </ports>
  <views>
    <view index="0" name="Model">A summary, the fitted surface, the learned warping and the chain traces.</view>
  </views>
  <keywords>
    <keyword>learner</keyword>
    <keyword>train</keyword>
    <keyword>regression</keyword>
    <keyword>response surface</keyword>
    <keyword>deep GP</keyword>
  </keywords>
</knimeNode>
