package org.menucost.solvers.dynare;

import org.menucost.solvers.perturbation.Perturbation;

/** Small files whose solutions are known. */
final class Samples {
    /** Brock and Mirman's model, whose rule is k(+1) = αβy. The block sets α from the capital-output ratio. */
    static final String GROWTH = """
            /* Growth, with
               full depreciation */
            @#ifndef persistence
              @#define persistence = 0.9 // as usual
            @#endif
            var c $C$ (long_name='consumption; 100% real') k, z
            @#for lag in 1:2
                y@{lag}
            @#endfor
            ;
            predetermined_variables k;
            varexo e unused;
            PARAMETERS alpha beta rho ratio;
            annual = 4; title_text = ['Growth', ' isn''t 5% {a year']; % Matlab's own
            beta = 1 / 1.04^(1 / annual); ratio = 3.5d-1;
            rho = 0;
            set_param_value('rho', @{persistence})
            model;
            #y = exp(z) * k^alpha;
            [name = 'Euler: c = f(k); #1', source = 'page 3']
            1/c = beta * alpha * EXP(z(1)) * k(+1)^(alpha - 1) / c(+1);
            c + k(+1) - y;
            z = rho * z(-1) + e;
            y1 = ln(y / steady_state(y));
            y2 = y1(-2);
            end;
            steady_state_model;
            alpha = ratio / beta;
            k = ratio^(1 / (1 - alpha));
            y = k^alpha;
            c = y - k;
            end;
            steady;
            shocks;
            var e; stderr alpha / 10;
            end;
            write_latex_definitions
            stoch_simul(order = 2, irf = 20) c z;
            rho = 0.1; system('never run');
            """;

    static final String ESTIMATED = """
            var x y; varexo e u; parameters a b;
            a = 0.1;
            model(linear); x = a * x(-1) + e; y = b * x + u + 2; end;
            shocks; var e = 4; var u; stderr 3; var e, u = 3; var y; stderr 0.25; end;
            varobs x, y;
            estimated_params;
            a, 0.6, 0.2, 0.9, BETA_PDF, 0.5, 0.2;
            b, normal_pdf, 1.5, 1;
            stderr e, inv_gamma_pdf, 0.1, inf;
            corr u, e, 0.2, , , uniform_pdf, , , -1, 1;
            end;
            estimation(datafile = 'never read.csv', optim = ('MaxIter', 200));
            """;

    static final String DETERMINISTIC = """
            var k i; varexo g; parameters s;
            s = 0.5;
            model;
            k = s * k(-2) + g;
            [mcp = 'i > 1.5'] i = k / 2;
            end;
            initval; g = 2; k = 1; i = k; end;
            steady;
            endval; g = 3; end;
            shocks; var g; periods 1, 3:4; values -1 (2 * s); end;
            perfect_foresight_setup(periods = 300);
            perfect_foresight_solver(lmmcp);
            """;

    private Samples() {}

    static double[] response(DynareFile file, String shock, String variable) {
        return Perturbation.ofOrder(1)
                .solve(file.equations())
                .impulseResponse(shock, 1, 3)
                .path(variable);
    }
}
