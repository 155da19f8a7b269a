<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Sink" icon="../../../../icons/writer.png">
  <name>DGP Writer</name>
  <shortDescription>Writes a model file.</shortDescription>
  <fullDescription>
    <intro>
      <p>Writes the model with its runs, draws and chains, so that a study can go on elsewhere or
        later.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Model">The deep GP, with its runs and posterior draws.</inPort>
  </ports>
  <keywords>
    <keyword>model writer</keyword>
    <keyword>save</keyword>
  </keywords>
</knimeNode>
