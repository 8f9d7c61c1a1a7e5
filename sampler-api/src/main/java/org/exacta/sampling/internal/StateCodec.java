package org.exacta.sampling.internal;

import java.util.Optional;
import org.exacta.internal.memo.Codec;
import org.exacta.internal.memo.Mismatch;
import org.exacta.internal.memo.Packer;
import org.exacta.internal.memo.Unpacker;
import org.exacta.likelihood.internal.AuxiliaryVariables;
import org.exacta.likelihood.internal.BlockKeys;
import org.exacta.likelihood.internal.StoredNormals;
import org.exacta.random.Bookmark;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.random.internal.SeededRandomness;
import org.exacta.sampling.ChainState;

/**
 * Stores a chain's state, without its {@link Stay}. Checkpoints hold these bytes, so their layout
 * is part of the format.
 */
public final class StateCodec {
  public static final Codec<ChainState> CODEC = new Codec<>(StateCodec::write, StateCodec::read);

  private static final int NONE = 0;
  private static final int PLACE = 1;
  private static final int KEY = 2;
  private static final int BLOCKS = 3;
  private static final int NORMALS = 4;
  private static final int FOREIGN = 5;

  /** Stands for random numbers that a journal dropped, or that were of a plugin's own kind. */
  private enum Lost implements AuxiliaryVariables {
    NUMBERS;

    @Override
    public Randomness open() {
      throw new Mismatch("a state's random numbers were not kept");
    }

    @Override
    public Randomness moved(double correlation, Randomness random) {
      return open();
    }
  }

  private StateCodec() {}

  /** Tells whether a state that was read still has the random numbers of its estimate. */
  public static boolean whole(ChainState state) {
    return !(state.particles().orElse(null) instanceof Lost);
  }

  private static void write(Packer out, ChainState state) {
    out.numbers(state.position()).number(state.logPrior()).number(state.logEstimate());
    Bookmark particles = state.particles().map(Stay::bare).orElse(null);
    if (particles == null) {
      out.tag(NONE).numbers(state.latents());
    } else if (particles instanceof SeededRandomness.Place place) {
      out.tag(PLACE).word(place.low()).word(place.high());
    } else if (particles instanceof StreamKey key) {
      out.tag(KEY).word(key.bits());
    } else if (particles instanceof BlockKeys keys) {
      keys.write(out.tag(BLOCKS).largePart());
    } else if (particles instanceof StoredNormals normals) {
      normals.write(out.tag(NORMALS).largePart());
    } else {
      out.tag(FOREIGN);
    }
  }

  private static ChainState read(Unpacker in) {
    double[] position = in.numbers();
    double logPrior = in.number();
    double logEstimate = in.number();
    int kind = in.tag();
    if (kind == NONE) {
      return new ChainState(position, logPrior, logEstimate, in.numbers());
    }
    Optional<Bookmark> particles =
        switch (kind) {
          case PLACE -> Optional.of(new SeededRandomness.Place(in.word(), in.word()));
          case KEY -> Optional.of(new StreamKey(in.word()));
          case BLOCKS -> in.largePart().map(BlockKeys::read);
          case NORMALS -> in.largePart().map(StoredNormals::read);
          case FOREIGN -> Optional.empty();
          default -> throw new Mismatch("a state is of an unknown kind");
        };
    return new ChainState(position, logPrior, logEstimate, particles.orElse(Lost.NUMBERS));
  }
}
