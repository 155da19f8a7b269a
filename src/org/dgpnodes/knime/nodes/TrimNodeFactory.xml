<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Manipulator" icon="../../../../icons/trim.png">
  <name>Trim</name>
  <shortDescription>Drops burn-in and thins the draws.</shortDescription>
  <fullDescription>
    <intro>
      <p>Keeps fewer draws, which makes the model smaller and predictions faster. A model leaves out
        its own burn-in anyway, so this node is optional.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Model">The deep GP, with its runs and posterior draws.</inPort>
    <outPort index="0" name="Model">The model with fewer draws.</outPort>
  </ports>
  <keywords>
    <keyword>burn-in</keyword>
    <keyword>thinning</keyword>
  </keywords>
</knimeNode>
