<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="2.0" modelName="Suspension" guid="{suspension}">
  <CoSimulation modelIdentifier="suspension" canHandleVariableCommunicationStepSize="true"/>
  <TypeDefinitions>
    <SimpleType name="Damping"><Real unit="N.s/m" min="500" max="5000"/></SimpleType>
    <SimpleType name="Fault"><Enumeration>
      <Item name="none" value="1"/>
      <Item name="error" value="2"/>
      <Item name="crash" value="3"/>
      <Item name="exit" value="4"/>
      <Item name="hang" value="5"/>
      <Item name="end" value="6"/>
      <Item name="clamp" value="7"/>
      <Item name="nan" value="8"/>
      <Item name="print" value="9"/>
    </Enumeration></SimpleType>
  </TypeDefinitions>
  <DefaultExperiment stopTime="2" stepSize="0.02"/>
  <ModelVariables>
    <ScalarVariable name="mass" valueReference="0" causality="parameter" variability="fixed" description="Mass on the wheel"><Real start="300" min="1" unit="kg"/></ScalarVariable>
    <ScalarVariable name="stiffness" valueReference="1" causality="parameter" variability="fixed" description="Stiffness of the spring"><Real start="20000" min="0" unit="N/m"/></ScalarVariable>
    <ScalarVariable name="damping" valueReference="2" causality="parameter" variability="fixed" description="Constant of the damper"><Real start="2000" declaredType="Damping"/></ScalarVariable>
    <ScalarVariable name="kerb" valueReference="3" causality="parameter" variability="fixed" description="Height of the kerb"><Real start="0.1" unit="m"/></ScalarVariable>
    <ScalarVariable name="height" valueReference="4" causality="output" description="Rise of the body"><Real unit="m"/></ScalarVariable>
    <ScalarVariable name="discomfort" valueReference="5" causality="output"><Real unit="m2/s3"/></ScalarVariable>
    <ScalarVariable name="speed" valueReference="6" causality="local" initial="exact"><Real start="0" unit="m/s"/></ScalarVariable>
    <ScalarVariable name="load" valueReference="7" causality="input"><Real start="0"/></ScalarVariable>
    <ScalarVariable name="code" valueReference="8" causality="local"><Real/></ScalarVariable>
    <ScalarVariable name="seat.weights[1]" valueReference="9" causality="parameter" variability="fixed"><Real start="1"/></ScalarVariable>
    <ScalarVariable name="seat.weights[2]" valueReference="10" causality="parameter" variability="fixed"><Real start="2"/></ScalarVariable>
    <ScalarVariable name="fault" valueReference="0" causality="parameter" variability="fixed"><Enumeration declaredType="Fault" start="1"/></ScalarVariable>
    <ScalarVariable name="wheels" valueReference="1" causality="parameter" variability="fixed"><Integer start="1" min="1" max="4"/></ScalarVariable>
    <ScalarVariable name="loaded" valueReference="2" causality="parameter" variability="fixed"><Boolean start="false"/></ScalarVariable>
    <ScalarVariable name="label" valueReference="3" causality="parameter" variability="fixed"><String start=""/></ScalarVariable>
  </ModelVariables>
</fmiModelDescription>
