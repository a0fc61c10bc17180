package vec

// Pick returns the elements at the indices.
func Pick[T any](all []T, indices []int) []T {
	picked := make([]T, len(indices))
	for k, i := range indices {
		picked[k] = all[i]
	}
	return picked
}

// PickSquare returns the rows and columns at the indices.
func PickSquare(matrix [][]float64, indices []int) [][]float64 {
	picked := Pick(matrix, indices)
	for k, row := range picked {
		picked[k] = Pick(row, indices)
	}
	return picked
}
