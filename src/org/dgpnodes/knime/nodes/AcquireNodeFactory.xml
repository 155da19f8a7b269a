<?xml version="1.0" encoding="UTF-8"?>
<knimeNode xmlns="http://knime.org/node/v4.1" type="Predictor" icon="../../../../icons/acquire.png">
  <name>Acquire</name>
  <shortDescription>Chooses the next runs.</shortDescription>
  <fullDescription>
    <intro>
      <p>Chooses the runs that are worth most. It never proposes a point that has failed or is under
        way, and it keeps clear of regions where runs fail. Inside a loop it needs no setting: it
        first hands out the initial design and any runs that were interrupted, and then chooses for
        the study's question, within the budget.</p>
      <p>Say what the runs are for: an accurate surface, the best design under requirements, a
        trade-off between two to four responses, a limit, or a risk. With several responses and no
        other question, the runs improve them all, whatever their units. Every proposal obeys the
        rules on the inputs, and gives each category one of its levels.</p>
    </intro>
  </fullDescription>
  <ports>
    <inPort index="0" name="Model">The deep GP, with its runs and posterior draws.</inPort>
    <inPort index="1" name="Candidates">Optional. The only points that may be chosen, which expresses any constraint. Without them, fresh ones are made within the bounds.</inPort>
    <inPort index="2" name="Reference points">Optional. Where accuracy matters, when the runs are for the surface. By default, the candidates.</inPort>
    <inPort index="3" name="Runs under way">Optional. Points that have been sent off but not yet answered.</inPort>
    <outPort index="0" name="Next runs">The chosen points, in order, with their criterion.</outPort>
    <outPort index="1" name="Scored candidates">Every candidate with its criterion, to look at. These are not the runs to make.</outPort>
  </ports>
  <views>
    <view index="0" name="Criterion">The criterion along each input, with the chosen points.</view>
  </views>
  <keywords>
    <keyword>active learning</keyword>
    <keyword>adaptive sampling</keyword>
    <keyword>Bayesian optimisation</keyword>
    <keyword>expected improvement</keyword>
    <keyword>next runs</keyword>
    <keyword>Pareto</keyword>
    <keyword>multi-objective</keyword>
    <keyword>optimization</keyword>
  </keywords>
</knimeNode>
