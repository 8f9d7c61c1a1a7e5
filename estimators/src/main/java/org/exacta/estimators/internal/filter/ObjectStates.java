package org.exacta.estimators.internal.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.exacta.distribution.Law;
import org.exacta.error.ModelException;
import org.exacta.internal.text.Message;
import org.exacta.likelihood.internal.LatentPicker;
import org.exacta.prior.Theta;
import org.exacta.random.Randomness;
import org.exacta.statespace.Move;
import org.exacta.statespace.MoveWeight;
import org.exacta.statespace.StateDensity;
import org.exacta.statespace.internal.StateSpace;

/** Particles that are any objects. Copies of one ancestor share it. */
final class ObjectStates<T> extends ParticleStates<Move<T>, StateDensity<T>, MoveWeight<T>> {
  private final Function<Theta, Law<T>> initial;

  private List<T> states = new ArrayList<>();
  private List<T> before = new ArrayList<>();

  ObjectStates(StateSpace.General<T> space) {
    super(space.dynamics());
    initial = space.initial();
  }

  @Override
  void start(Theta theta, int count, Randomness random) {
    Law<T> law = initial.apply(theta);
    swap();
    for (int i = 0; i < count; i++) {
      states.add(law.sample(random));
    }
  }

  /** A move that changed its argument would change other particles too, and bias the estimate. */
  @Override
  void move(Move<T> move, Randomness random, double[] logWeights) {
    swap();
    T first = before.get(0);
    int contents = ContentHash.of(first);
    for (T state : before) {
      states.add(move.next(state, random));
    }
    if (ContentHash.of(first) != contents) {
      throw new ModelException(
          "the transition changes the state that it is given. Particles share states, so return a new object, or use vectorState.");
    }
  }

  @Override
  void guide(Move<T> move, MoveWeight<T> weight, Randomness random, double[] logWeights) {
    move(move, random, logWeights);
    for (int i = 0; i < logWeights.length; i++) {
      logWeights[i] += weight.logWeight(before.get(i), states.get(i));
    }
  }

  @Override
  void weigh(StateDensity<T> density, double observation, double[] logWeights) {
    for (int i = 0; i < logWeights.length; i++) {
      logWeights[i] += density.logDensity(observation, states.get(i));
    }
  }

  @Override
  void select(int[] ancestors) {
    swap();
    for (int ancestor : ancestors) {
      states.add(before.get(ancestor));
    }
  }

  @Override
  double[] coordinates() {
    List<double[]> each = states.stream().map(LatentPicker::coordinates).toList();
    if (each.stream().anyMatch(state -> state.length != each.get(0).length)) {
      throw new ModelException(
          Message.of("the states differ in length. Give them one length, or leave out --latents."));
    }
    return each.stream().flatMapToDouble(Arrays::stream).toArray();
  }

  private void swap() {
    List<T> spare = before;
    before = states;
    states = spare;
    states.clear();
  }
}
