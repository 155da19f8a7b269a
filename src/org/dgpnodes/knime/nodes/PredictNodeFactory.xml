<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Predictor" icon="../../../../icons/predict.png">
  <name>Predict</name>
  <shortDescription>Predicts the responses, with their uncertainty.</shortDescription>
  <fullDescription>
    <intro>
      <p>Appends mean, sd, lower and upper in the response's units. With a level, it also appends
        probability_above: the chance that the noise-free response exceeds it. A row with a missing
        input gets missing predictions. Far from the runs, a response on a log scale may get its
        interval alone, with a warning.</p>
      <p>With several responses, each new column starts with its response's name, as in lift_mean. A
        category is given as text, and must have one of the model's levels.</p>
      <p>A curve gets these columns for each of its points, as in v[0.5]_mean. They are known once
        the model has been fitted.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Model">The deep GP, with its runs and posterior draws.</inPort>
    <inPort index="1" name="Points">The model's inputs, matched by name. Other columns pass through.</inPort>
    <outPort index="0" name="Predictions">The points, with the predictions appended.</outPort>
  </ports>
  <views>
    <view index="0" name="Prediction">The fitted surface, and where the level is likely to be exceeded.</view>
  </views>
  <keywords>
    <keyword>predictor</keyword>
    <keyword>regression</keyword>
    <keyword>uncertainty</keyword>
    <keyword>interval</keyword>
  </keywords>
</knimeNode>
