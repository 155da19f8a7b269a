model Suspension "A quarter of a car that drives onto a kerb"
  parameter Real mass(unit = "kg", min = 1) = 300 "Mass on the wheel";
  parameter Real stiffness(unit = "N/m", min = 0) = 20000 "Stiffness of the spring";
  parameter Real damping(unit = "N.s/m", min = 0) = 2000 "Constant of the damper";
  parameter Real kerb(unit = "m") = 0.1 "Height of the kerb";
  output Real height(unit = "m", start = 0, fixed = true) "Rise of the body";
  output Real discomfort(unit = "m2/s3", start = 0, fixed = true) "Integral of the squared acceleration";
  Real speed(unit = "m/s", start = 0, fixed = true) "Upward speed of the body";
protected
  Real road = kerb * (1 - exp(-20 * time));
equation
  der(height) = speed;
  mass * der(speed) = stiffness * (road - height) + damping * (20 * (kerb - road) - speed);
  der(discomfort) = der(speed) ^ 2;
  annotation(experiment(StopTime = 2, Interval = 0.002));
end Suspension;
