<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Source" icon="../../../../icons/reader.png">
  <name>DGP Reader</name>
  <shortDescription>Reads a model file.</shortDescription>
  <fullDescription>
    <intro>
      <p>Reads a model that DGP Writer or the dgp command wrote. A file that is damaged, or from a
        newer release, is refused.</p>
    </intro>
  </fullDescription>
  <ports>
    <outPort index="0" name="Model">The deep GP, with its runs and posterior draws.</outPort>
  </ports>
  <keywords>
    <keyword>model reader</keyword>
    <keyword>load</keyword>
  </keywords>
</knimeNode>
