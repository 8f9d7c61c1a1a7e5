package org.exacta.workflow.internal.run;

import java.util.Iterator;
import java.util.function.Consumer;
import java.util.function.Function;
import org.exacta.diagnostics.internal.LatentMoments;
import org.exacta.internal.memo.Mismatch;
import org.exacta.internal.memo.Packer;
import org.exacta.internal.memo.Unpacker;
import org.exacta.likelihood.LatentDraw;
import org.exacta.random.Randomness;
import org.exacta.random.StreamKey;
import org.exacta.workflow.internal.plan.FitPlan;
import org.jspecify.annotations.Nullable;

/**
 * One chain's latents. Every draw counts towards the moments. Whenever the draws kept would pass a
 * budget, every second one is dropped, so they stay evenly spaced. Those that the heap has no room
 * for go to a temporary file.
 */
public final class ChainLatents {
  /** A fit keeps this many numbers, or if that gives too few draws, up to the most. */
  private static final int VALUES = 2_000_000;

  private static final int MOST_VALUES = 50_000_000;
  private static final int DRAWS = 2000;

  final LatentMoments moments;
  private final int chains;
  private DrawTable kept;
  private final int capacity;
  private final StreamKey key;
  int stride = 1;
  private int seen;
  private @Nullable Consumer<Packer> copy;

  ChainLatents(FitPlan plan, int chain) {
    int count = plan.latentLabels().size();
    key = plan.key(FitPlan.Stream.LATENT_DRAWS).child(chain);
    moments = new LatentMoments(count);
    int draws = Math.max(VALUES / count, Math.min(DRAWS, MOST_VALUES / count));
    capacity = Math.max(8, draws / plan.chains());
    chains = plan.chains();
    kept = emptyTable();
  }

  private DrawTable emptyTable() {
    return new DrawTable(moments.size() + 1, DrawStorage.oneOf(chains));
  }

  /** Hands each later draw that is kept to a receiver, so that no checkpoint need hold them all. */
  public void copyTo(Consumer<Packer> receiver) {
    copy = receiver;
  }

  /** Takes the chain's next draw. Its stream is its own, so the parameters' draws do not change. */
  LatentDraw add(Function<Randomness, LatentDraw> latents) {
    LatentDraw draw = latents.apply(key.child(seen).open());
    moments.add(draw, 1);
    if (seen++ % stride == 0) {
      kept.add(draw.values(), 0);
      if (copy != null) {
        copy.accept(new Packer().count(seen - 1).numbers(draw.values()));
      }
    }
    if (kept.length() > capacity) {
      DrawTable half = emptyTable();
      Iterator<double[]> rows = kept.rows().iterator();
      for (int i = 0; rows.hasNext(); i++) {
        double[] row = rows.next();
        if (i % 2 == 0) {
          half.add(row, 0);
        }
      }
      kept = half;
      stride *= 2;
    }
    return draw;
  }

  /** Returns the draws that were kept, with a column for each latent and a spare one. */
  DrawTable kept() {
    return kept;
  }

  void write(Packer out) {
    moments.write(out.count(seen).count(stride));
  }

  void read(Unpacker in) {
    seen = in.count();
    stride = in.count();
    Mismatch.unless(stride > 0, "a stride is zero");
    moments.read(in);
  }

  /** Takes back a draw that was copied, after {@link #read}. */
  public void readKept(Unpacker record) {
    if (record.count() % stride == 0) {
      kept.add(record.numbers(moments.size()), 0);
    }
  }
}
