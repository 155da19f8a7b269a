<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Other" icon="../../../../icons/score.png">
  <name>Score DGP</name>
  <shortDescription>Measures a model's error, and how honest its intervals are.</shortDescription>
  <fullDescription>
    <intro>
      <p>Gives the RMSE, the RMSPE in percent, the paper's log score per run (higher is better), the
        CRPS, and the share of runs inside the 95% interval.</p>
      <p>With several responses, both tables start with a column that names the response. The view
        opens with a verdict on each, which says whether the intervals hold, are too narrow or are not
        confirmed, and judges the levels of a category apart where they differ.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Model">The deep GP, with its runs and posterior draws.</inPort>
    <inPort index="1" name="Test runs">Optional. Without them, each of the model's own runs is predicted from the others.</inPort>
    <outPort index="0" name="Metrics">rmse, rmspe, score, crps and coverage.</outPort>
    <outPort index="1" name="Residuals">Each run with its prediction and residual. A curve has a row for each point, with its abscissa in the column at.</outPort>
  </ports>
  <views>
    <view index="0" name="Predicted against actual">The verdict, and each run with its interval.</view>
  </views>
  <keywords>
    <keyword>scorer</keyword>
    <keyword>validation</keyword>
    <keyword>leave-one-out</keyword>
    <keyword>RMSE</keyword>
  </keywords>
</knimeNode>
