<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Other" icon="../../../../icons/calibrate.png">
  <name>Calibrate</name>
  <shortDescription>Finds the inputs behind some measurements.</shortDescription>
  <fullDescription>
    <intro>
      <p>Gives the posterior of the inputs, from measured responses and their errors. It allows for
        the model's own doubt, shows which inputs the measurements pin down, and warns if no setting
        explains them. The prior is the inputs' distribution within their bounds.</p>
      <p>In a table of measurements, a column that is named after an input is the condition of that
        experiment. An error that is not given is estimated. Where the simulator lacks an effect, it is
        allowed a discrepancy. To predict under new conditions, use Calibrate and Predict.</p>
      <p>A measured curve, such as an oscilloscope's trace, has a row for each point. Name its columns
        in the dialog, as in CH1 against TIME.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Model">The deep GP, with its runs and posterior draws.</inPort>
    <inPort index="1" name="Measurements">Optional. The columns response, value and sd, or a column for each measured response, or the two columns of a curve, in place of the measurements in the dialog.</inPort>
    <inPort index="2" name="Bounds">Optional. Priors to use in place of the model's distributions, for the inputs that it lists.</inPort>
    <outPort index="0" name="Inputs">Each input's posterior mean, standard deviation and 95% interval.</outPort>
    <outPort index="1" name="Posterior sample">Settings that explain the measurements. Predict takes them as they are. As the candidates and the reference points of Acquire, they keep further runs where the posterior lies.</outPort>
  </ports>
  <views>
    <view index="0" name="Calibration">The estimates, each input before and after, the fit to the measurements, and the inputs that trade off.</view>
  </views>
  <keywords>
    <keyword>calibration</keyword>
    <keyword>inverse problem</keyword>
    <keyword>parameter estimation</keyword>
    <keyword>model updating</keyword>
  </keywords>
</knimeNode>
