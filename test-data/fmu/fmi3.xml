<?xml version="1.0" encoding="UTF-8"?>
<fmiModelDescription fmiVersion="3.0" modelName="Suspension" instantiationToken="{suspension}">
  <CoSimulation modelIdentifier="suspension"/>
  <TypeDefinitions>
    <Float64Type name="Damping" unit="N.s/m" min="500" max="5000"/>
    <EnumerationType name="Fault">
      <Item name="none" value="1"/>
      <Item name="error" value="2"/>
      <Item name="crash" value="3"/>
      <Item name="exit" value="4"/>
      <Item name="hang" value="5"/>
      <Item name="end" value="6"/>
      <Item name="clamp" value="7"/>
      <Item name="nan" value="8"/>
      <Item name="print" value="9"/>
    </EnumerationType>
  </TypeDefinitions>
  <ModelVariables>
    <Float64 name="mass" valueReference="0" causality="parameter" variability="fixed" description="Mass on the wheel" start="300" min="1" unit="kg"><Alias name="m"/></Float64>
    <Float64 name="stiffness" valueReference="1" causality="parameter" variability="fixed" description="Stiffness of the spring" start="20000" min="0" unit="N/m"/>
    <Float64 name="damping" valueReference="2" causality="parameter" variability="fixed" description="Constant of the damper" start="2000" declaredType="Damping"/>
    <Float64 name="kerb" valueReference="3" causality="parameter" variability="fixed" description="Height of the kerb" start="0.1" unit="m"/>
    <Float64 name="height" valueReference="4" causality="output" description="Rise of the body" unit="m"/>
    <Float64 name="discomfort" valueReference="5" causality="output" unit="m2/s3"/>
    <Float64 name="speed" valueReference="6" causality="local" initial="exact" start="0" unit="m/s"/>
    <Float64 name="load" valueReference="7" causality="input" start="0"/>
    <Float64 name="code" valueReference="8" causality="local"/>
    <Float64 name="seat.weights" valueReference="9" causality="parameter" variability="fixed" start="1 2"><Dimension start="2"/></Float64>
    <Enumeration name="fault" valueReference="100" causality="parameter" variability="fixed" declaredType="Fault" start="1"/>
    <UInt8 name="wheels" valueReference="101" causality="parameter" variability="fixed" start="1" min="1"/>
    <Boolean name="loaded" valueReference="102" causality="parameter" variability="fixed" start="false"/>
    <String name="label" valueReference="103" causality="parameter" variability="fixed"><Start value=""/></String>
    <Float64 name="time" valueReference="200" causality="independent"/>
  </ModelVariables>
</fmiModelDescription>
