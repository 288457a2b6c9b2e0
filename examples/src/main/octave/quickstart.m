function quickstart(jar)
  % menucost from Octave. JAR is the path of menucost-models-0.1.0-all.jar.
  javaaddpath(jar);
  moment = @(name) java_get('org.menucost.api.Moment', name);

  hungary = javaMethod('of', 'org.menucost.api.Targets', moment('FREQUENCY'), 0.126);
  hungary = hungary.and(moment('SIZE'), 0.099).and(moment('KURTOSIS'), 3.98);
  fit = javaMethod('midrigan', 'org.menucost.models.Models').calibrate(hungary);
  disp(fit.toString());

  change = javaMethod('vatChange', 'org.menucost.models.Experiments', 0.15, 0.20).announced(3);
  vat = fit.model().run(change);
  fprintf('pass-through: %.6f\n', vat.passThrough());

  % A Java double[] arrives as a vector. Dates count from 0, so date 3 is element 4.
  frequency = vat.path(moment('FREQUENCY'));
  fprintf('frequency at date %d: %.4f\n', [0:5; reshape(frequency(1:6), 1, [])]);
end
