int digits(int number) {
  if (number < 10) return number;
  return number % 10 + digits(number / 10);
}
