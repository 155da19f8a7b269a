<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Learner" icon="../../../../icons/update.png">
  <name>Update DGP</name>
  <shortDescription>Adds runs to a model, and continues its chains.</shortDescription>
  <fullDescription>
    <intro>
      <p>Continues each chain from its last state with the new runs added, which is far quicker than
        a new fit. Columns are matched by name. A missing response marks a failed run, so leave out
        runs that are still under way.</p>
      <p>In a loop, it first records the runs in the study's folder, with any further columns that the
        simulator gave. A point for which no row comes back counts as a failed run.</p>
      <p>If Fit DGP chose the scale or the noise level by itself, the choice is checked again as the
        study grows. When it changes, the chains start afresh, and the model's summary says so.</p>
      <p>A run may have some responses and lack others. To add a response to the model, give the
        recorded runs with that column, and choose it in the dialog.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Model">The deep GP, with its runs and posterior draws.</inPort>
    <inPort index="1" name="New runs">The model's inputs and responses. Other columns are ignored.</inPort>
    <outPort index="0" name="Model">The model with the new runs.</outPort>
  </ports>
  <keywords>
    <keyword>learner</keyword>
    <keyword>refit</keyword>
    <keyword>new runs</keyword>
  </keywords>
</knimeNode>
