package org.exacta.workflow.regression;

import static org.junit.jupiter.api.Assertions.assertFalse;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.statistics.Statistics;
import net.jqwik.api.statistics.StatisticsReport;
import org.exacta.error.InputException;
import org.exacta.formula.Formula;
import org.exacta.model.Model;
import org.exacta.workflow.Exacta;
import org.exacta.workflow.Problem;
import org.exacta.workflow.Table;

/** Any text gives a model whose likelihood is a number, or an error of our own. */
class AnyFormulaTest {
  private static final Table TABLE =
      Table.builder()
          .add("y", new double[] {1, 2, 3, 1, 2, 2})
          .add("p", new double[] {0.1, 0.5, 0.3, 0.9, 0.2, 0.5})
          .add("x", new double[] {0, -2, 4, 9, 3, 1e6})
          .add("one", new double[] {1, 1, 1, 1, 1, 1})
          .add("f", List.of("u", "v", "u", "v", "u", "u"))
          .add("g", List.of("a", "a", "b", "b", "c", "c"))
          .build();

  private static Arbitrary<String> words(String spaced) {
    return Arbitraries.of(spaced.split(" ", -1));
  }

  private static boolean givesAModel(String text, String family, String prior) {
    try {
      Formula formula = Formula.of(text).withFamily(family);
      Model model = Problem.of(prior.isEmpty() ? formula : formula.withPrior(prior), TABLE).model();
      double[] centre = model.prior().position(model.guess());
      assertFalse(Double.isNaN(model.prior().logDensityAt(centre)));
      Map<String, Double> at = new HashMap<>();
      for (double value : model.prior().constrain(centre).toArray()) {
        at.put(model.prior().names().get(at.size()), value);
      }
      assertFalse(
          Double.isNaN(Exacta.estimate(model, at).seed(1).threads(1).run(1).logEstimates()[0]));
      return true;
    } catch (InputException e) {
      assertFalse(e.getMessage().isBlank() || e.getMessage().contains("\n"), e.getMessage());
      return false;
    }
  }

  @Property(seed = "1", tries = 300)
  void anyCharacters(@ForAll String text, @ForAll String prior) {
    givesAModel("y ~ " + text, "gaussian", "");
    givesAModel("y ~ x", "gaussian", prior);
  }

  @Provide
  Arbitrary<String> tokens() {
    return words(
            "y x f g one 0 1 2 + + - * : / ^ | || ~ ; , ( ( ) ) I( log( factor( offset( scale( cbind( trials( se( cens( sigma == \"u\" %in% b normal( lkj(")
        .list()
        .ofMaxSize(9)
        .map(each -> String.join(" ", each));
  }

  @Property(seed = "2", tries = 3000)
  void anyTokens(@ForAll("tokens") String text) {
    givesAModel("y ~ " + text, "gaussian", "");
    givesAModel(text + " ~ x", "binomial", "");
    givesAModel("y ~ x", "gaussian", "b ~ " + text);
  }

  @Provide
  Arbitrary<String> formulas() {
    Arbitrary<String> terms =
        Combinators.combine(
                words("x f one p g I(x^2) log(p) scale(x) factor(y) I(x>2) 0 1"),
                words("+ + + * : -"),
                words("x f p one 1"))
            .as((a, operator, b) -> a + operator + b);
    return Combinators.combine(
            words("y y y p f y|trials(3*one) y|se(p) y|cens(x>2) log(y)"),
            terms,
            terms,
            words(
                "+offset(p) +(1|g) +(#|g) +(#||g) +(1|g/f) +(1|g)+(1|f) ;sigma~# ;zi~# ;shape~(#|g)"))
        .as((left, fixed, inner, rest) -> left + "~" + fixed + rest.replace("#", inner));
  }

  @Provide
  Arbitrary<String> families() {
    return words(
        "gaussian gaussian student lognormal bernoulli binomial poisson negbinomial gamma weibull beta cumulative zero_inflated_poisson zero_inflated_negbinomial hurdle_poisson");
  }

  @Property(seed = "3", tries = 1500)
  @StatisticsReport(onFailureOnly = true)
  void anyWellFormedFormula(@ForAll("formulas") String text, @ForAll("families") String family) {
    Statistics.collect(givesAModel(text, family, ""));
    Statistics.coverage(share -> share.check(true).percentage(percent -> percent > 10));
  }
}
