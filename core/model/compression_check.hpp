// The one check of compressed data, which the search for a maximum, profile intervals and chains all make: that its
// log-likelihood differs from that of all the rows by a constant, at the parameters that matter to them.
#pragma once

#include "data/compression.hpp"
#include "model/model.hpp"

namespace hazardscope {

/// Whether it has two components or a threshold, with which its likelihood can have narrow peaks.
bool has_sharp_features(const Model& model);

/// The coarsest compressed data that is worth trying for it. A sharp feature can fit a few heavy failure times far
/// better than it fits the rows that they came from.
std::size_t least_compressed_rows(const Model& model);

/// Whether any compression of its data could save time.
inline bool may_compress(const Model& model) { return may_compress(model.sample(), least_compressed_rows(model)); }

class CompressionCheck {
 public:
  /// What must be added to the compressed log-likelihood at the first probe, and the range of that over all of them.
  struct Error {
    double offset, range;
  };

  explicit CompressionCheck(Model model) : model_(std::move(model)) {}

  /// Returns the log-likelihood of all the rows at these parameters, which become a probe unless it is below `least`.
  double add_probe(const Vector& parameters, double least = -infinity);
  Error error_of(const Model& compressed) const;
  /// The coarsest data, of at least so many rows, whose error has a range below the tolerance.
  std::optional<Compression> coarsest(double tolerance, std::size_t least_rows = 0) const;

 private:
  Model model_;
  std::vector<Vector> probes_;
  std::vector<double> log_likelihoods_;
};

}  // namespace hazardscope
