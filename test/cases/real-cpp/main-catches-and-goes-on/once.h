#pragma once
int once(int step);
