<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Learner" icon="../../../../icons/fit.png">
  <name>Fit DGP</name>
  <shortDescription>Fits a deep Gaussian process to a table of runs.</shortDescription>
  <fullDescription>
    <intro>
      <p>Fits a deep Gaussian process by Markov chain Monte Carlo. The defaults need no tuning. A
        row with a missing response is a failed run: it is kept, left out of the fit, and never
        proposed again.</p>
      <p>One model can hold several responses, and a run may lack some of them. In a large table
        they may share a warping, which is faster and a little less accurate. A response that spans
        decades is modelled on a log scale, but all results are in your units.</p>
      <p>A curve is one response. Choose v for the columns v[0], v[0.5] and so on, or v against time
        for a table with a row for each point. Ask about its features, such as max(v).</p>
      <p>With no response chosen, it models every result that a simulator node of this extension
        wrote, and takes none of them for an input. In any other table it has to guess, and its
        warning names the guess.</p>
      <p>Text and Boolean columns with a few repeated values are categories. Labels and identifiers
        are left out, with a warning. Rules on the inputs are stored with the model, and every
        proposal obeys them.</p>
      <p>The view opens with a verdict on each response: good, rough or unfit. It says whether the
        intervals hold, and judges the levels of a category apart where they differ. The view of the
        model port is a full report, with an explorer.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Runs">Inputs and one or more responses. Integer and long columns count as numbers.</inPort>
    <inPort index="1" name="Bounds">Optional. Without them, the inputs' ranges and levels are those of the runs.</inPort>
    <outPort index="0" name="Model">The deep GP, with its runs and posterior draws.</outPort>
    <outPort index="1" name="Chain summary">R-hat and the effective sample size of the likelihood, the nugget and the predictions. The default chains start from different models, and need not converge to each other.</outPort>
  </ports>
  <views>
    <view index="0" name="Model">The verdict, the fitted surface, the learned warping, the chain traces and a summary.</view>
  </views>
  <keywords>
    <keyword>learner</keyword>
    <keyword>train</keyword>
    <keyword>regression</keyword>
    <keyword>response surface</keyword>
    <keyword>deep GP</keyword>
  </keywords>
</knimeNode>
