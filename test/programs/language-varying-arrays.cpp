// g++'s local arrays whose lengths vary, in more than one dimension.
#include <algorithm>
#include <cstdio>
#include <cstring>
#include <string>

static void fill(int rows, int columns) {
  int grid[rows][columns], cube[2][rows][columns][2];
  std::memset(cube, 0, sizeof cube);
  int next = 0;
  for (auto& row : grid)
    for (int& cell : row) cell = next++;
  for (int& cell : grid[1]) cell *= 10;
  std::reverse(grid[0], grid[0] + columns);
  cube[1][2][3][1] = 5;
  std::printf("%zu %zu %zu %zu %zu\n", sizeof grid, sizeof grid[0], sizeof(*cube), sizeof cube[0][0], sizeof cube[0][0][0]);
  std::printf("%d %d %d %d\n", grid[0][0], grid[1][1], **(grid + 2), ((int*)cube)[47]);
  auto row = grid;
  row += 2;
  std::printf("%d %ld\n", (*--row)[2], (grid + rows) - grid);

  std::string names[rows][columns];
  names[2][1] = "a name that is too long for the string itself";
  long sums[rows];
  auto clear = [&sums] { for (long& sum : sums) sum = sizeof sums; };
  clear();
  std::printf("%s %ld\n", names[2][1].c_str(), sums[2]);
}

int main() { fill(3, 4); }
