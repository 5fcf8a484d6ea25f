#pragma once

#include "algos/solvers/high_degree/table_action.hpp"

namespace permbench::high_degree {

// The table of a word whose letters lie in files. It takes up to 16 more tables of scratch space meanwhile.
Table file_product(const TableAction& action, const Letters& word);

}  // namespace permbench::high_degree
