<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Sink" icon="../../../../icons/onnx.png">
  <name>DGP ONNX Writer</name>
  <shortDescription>Writes a model as ONNX, so that other programs can predict from it.</shortDescription>
  <fullDescription>
    <intro>
      <p>Writes a file that ONNX Runtime can run in Python, C# or a browser, without this extension.
        It takes <tt>inputs</tt>, with a row for each point, and gives <tt>mean</tt> and <tt>sd</tt>,
        with a column for each response, in your units. Defined responses, and objectives that are
        formulas, follow the fitted ones. Its metadata has the names, the formulas, the bounds and
        the levels of each category.</p>
      <p>The file cannot be read back as a model. To carry on with a study, use DGP Writer.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Model">The deep GP, with its runs and posterior draws.</inPort>
  </ports>
  <keywords>
    <keyword>ONNX</keyword>
    <keyword>export</keyword>
    <keyword>deploy</keyword>
  </keywords>
</knimeNode>
