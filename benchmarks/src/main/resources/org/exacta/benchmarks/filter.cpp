// A bootstrap particle filter for stochastic volatility, as one would write it with the standard library.
// Like Exacta's, it resamples systematically when the ESS falls below half, allocates nothing while it runs,
// and takes two exponentials for each particle and step.
//
// Usage: filter PARTICLES REPEATS MU PHI SIGMA < returns
// Prints the seconds that the repeats took, and then their log estimates.
#include <algorithm>
#include <chrono>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <random>
#include <vector>

struct Filter {
  int n;
  std::vector<double> x, next, logWeight, weight;
  std::mt19937_64 engine{1};
  std::normal_distribution<double> normal;
  std::uniform_real_distribution<double> uniform;

  explicit Filter(int count) : n(count), x(count), next(count), logWeight(count), weight(count) {}

  void resample(double total) {
    const double spacing = total / n;
    double point = uniform(engine) * spacing, reached = weight[0];
    for (int i = 0, parent = 0; i < n; i++, point += spacing) {
      while (reached < point && parent < n - 1) reached += weight[++parent];
      next[i] = x[parent];
    }
    x.swap(next);
    std::fill(logWeight.begin(), logWeight.end(), 0.0);
  }

  double logEstimate(const std::vector<double>& y, double mu, double phi, double sigma) {
    const double logRootTwoPi = 0.5 * std::log(2 * M_PI), spread = sigma / std::sqrt(1 - phi * phi);
    std::fill(logWeight.begin(), logWeight.end(), 0.0);
    double sum = 0;
    for (size_t t = 0; t < y.size(); t++) {
      for (int i = 0; i < n; i++) {
        x[i] = t == 0 ? mu + spread * normal(engine) : mu + phi * (x[i] - mu) + sigma * normal(engine);
      }
      const double square = y[t] * y[t];
      for (int i = 0; i < n; i++) logWeight[i] += -logRootTwoPi - 0.5 * (x[i] + square * std::exp(-x[i]));
      const double largest = *std::max_element(logWeight.begin(), logWeight.end());
      double total = 0, squares = 0;
      for (int i = 0; i < n; i++) {
        weight[i] = std::exp(logWeight[i] - largest);
        total += weight[i];
        squares += weight[i] * weight[i];
      }
      const double logMean = largest + std::log(total / n);
      sum += logMean;
      if (total * total < 0.5 * n * squares) {
        resample(total);
      } else {
        for (int i = 0; i < n; i++) logWeight[i] -= logMean;
      }
    }
    return sum;
  }
};

int main(int argc, char** argv) {
  if (argc != 6) return 2;
  std::vector<double> y, logs(std::atoi(argv[2]));
  for (double value; std::scanf("%lf", &value) == 1;) y.push_back(value);
  Filter filter(std::atoi(argv[1]));
  const auto start = std::chrono::steady_clock::now();
  for (double& log : logs) log = filter.logEstimate(y, std::atof(argv[3]), std::atof(argv[4]), std::atof(argv[5]));
  std::printf("%.6f", std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count());
  for (double log : logs) std::printf(" %.6f", log);
}
