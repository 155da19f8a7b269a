<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Predictor" icon="../../../../icons/calibrate.png">
  <name>Calibrate and Predict</name>
  <shortDescription>Predicts new measurements, after calibrating to those that have been made.</shortDescription>
  <fullDescription>
    <intro>
      <p>Calibrates as the node Calibrate does, and then predicts a measurement under each row of
        conditions. The intervals hold the doubt about the inputs, the model's own, any discrepancy of
        the simulator, and the error of a measurement. A curve gets these columns for each of its
        points, as in v[0.5]_mean.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Model">The deep GP, with its runs and posterior draws.</inPort>
    <inPort index="1" name="Measurements">The columns response, value and sd, or a column for each measured response, or the two columns of a curve. A column that is named after an input is a condition.</inPort>
    <inPort index="2" name="Conditions">A column for each condition that the experiments varied. Other columns pass through.</inPort>
    <inPort index="3" name="Bounds">Optional. Priors to use in place of the model's distributions, for the inputs that it lists.</inPort>
    <outPort index="0" name="Predictions">The conditions, with the mean, sd and 95% interval of a new measurement appended.</outPort>
  </ports>
  <views>
    <view index="0" name="Calibration">The estimates, and the calibrated prediction against each measurement.</view>
  </views>
  <keywords>
    <keyword>calibration</keyword>
    <keyword>discrepancy</keyword>
    <keyword>model validation</keyword>
  </keywords>
</knimeNode>
