package model_test

import (
	"slices"
	"testing"

	"allot/internal/base/spacerule"
	"allot/internal/testkit"
	"allot/problems/space/internal/model"
	"allot/problems/space/internal/modeltest"
)

func TestNoMoveCostsLessThanItsLeastPrice(t *testing.T) {
	for seed := range uint64(20) {
		rng := seeded(seed)
		in := modeltest.Random(rng, 9, 6)
		in.Rules = slices.DeleteFunc(in.Rules, func(rule model.Rule) bool { return rule.Kind == spacerule.Grouped })
		in.Rules[seed%10].Cost = model.Hard
		in.Build(modeltest.Goals("misuse", "penalty", "moves"))
		testkit.Equal(t, "has least prices", in.HasLeastPrices(), true)
		s := in.NewState()
		s.Construct(nil, rng)
		reached := 0
		for range 20 {
			moves := slices.Collect(s.Moves)
			for _, move := range moves {
				least, price := s.LeastPrice(move), s.Price(move)
				if least.Misuse != price.Misuse || least.Moves > price.Moves ||
					least.Hard() > price.Hard() || least.Penalty() > price.Penalty() {
					t.Fatalf("%+v from %v costs %+v, and at least %+v", move, s.Room, price, least)
				}
				if least.Cost == price.Cost {
					reached++
				}
			}
			s.Apply(moves[rng.IntN(len(moves))])
		}
		testkit.Equal(t, "the bound is ever reached", reached > 0, true)
	}
}
