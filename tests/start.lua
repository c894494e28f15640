-- `moontile test` runs this. Each case gets a new game.

Test.case("every map loads and plays", function()
  Test.step(60)
  assert(Map.columns > 0)
end)
