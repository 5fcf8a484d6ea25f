#include "algos/layers/echelon.hpp"

#include <gtest/gtest.h>

#include "algos/base/random.hpp"

namespace permbench {
namespace {

using Vector = std::vector<Point>;

Vector combination(const std::vector<Vector>& vectors, const Vector& coefficients, std::size_t columns,
                   std::uint64_t prime) {
  Vector sum(columns);
  for (std::size_t row = 0; row < vectors.size(); ++row) {
    for (std::size_t i = 0; i < columns; ++i)
      sum[i] = static_cast<Point>((sum[i] + std::uint64_t{coefficients[row]} * vectors[row][i]) % prime);
  }
  return sum;
}

// The primes and lengths are on both sides of each change of lane and word.
TEST(Echelon, RecoversTheCoefficientsOfACombination) {
  for (const Point prime : {2U, 3U, 13U, 251U, 257U, 65537U, 4294967291U}) {
    for (const std::size_t columns : {1, 63, 64, 65, 140}) {
      SCOPED_TRACE(testing::Message() << "p = " << prime << ", " << columns << " columns");
      Random random(prime + columns);
      const auto drawn = [&](std::size_t length) {
        Vector entries(length);
        for (Point& entry : entries) entry = static_cast<Point>(random.below(prime));
        return entries;
      };
      Budget budget;
      const auto echelon = layers::Echelon::over(prime, columns, budget);
      std::vector<Vector> added;
      Vector found;
      for (std::size_t draws = 0; added.size() < columns; ++draws) {
        ASSERT_LT(draws, columns + 100);
        const Vector coefficients = drawn(added.size());
        ASSERT_TRUE(echelon->spans(combination(added, coefficients, columns, prime)));
        echelon->coefficients(found);
        ASSERT_EQ(found, coefficients);
        const Vector vector = drawn(columns);
        if (echelon->spans(vector)) {
          echelon->coefficients(found);
          ASSERT_EQ(combination(added, found, columns, prime), vector);
        } else {
          echelon->add();
          added.push_back(vector);
        }
      }
      EXPECT_EQ(echelon->rank(), columns);
    }
  }
}

}  // namespace
}  // namespace permbench
