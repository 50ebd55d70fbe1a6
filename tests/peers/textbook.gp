\\ The checks of textbook.py, groups.py and large_fields.py.

areEqual(A, B) = #A == #B && prod(i = 1, #A, one * A[i] - one * B[i] == 0);

\\ Monic at each step, which keeps the numbers shorter than gp's own gcd does.
euclid(f, g) = while(g != 0, [f, g] = [g, monic(remainder(f, g))]); monic(f);

\\ Of a power of an irreducible polynomial.
squarefreePart(f) = my(g = factor(f)[1, 1]); g / pollead(g);

isBezout(f, g, answer) =
{
  my([d, u, v] = answer);
  d == euclid(f, g) && u * f + v * g - d == 0 && deg(u) < max(1, deg(g) - deg(d)) && deg(v) < max(1, deg(f) - deg(d));
}

ofRows(rows) = matrix(#rows, #rows[1], i, j, one * rows[i][j]);
determinant(M) = (-1)^#M * polcoef(charpoly(M, lambda, 3), 0, lambda);

\\ Among the powers of M.
firstRelation(M) =
{
  for(k = 1, #M,
    my(kernel = matker(matconcat(vector(k + 1, i, one * concat(Vec(M^(i - 1)))))));
    if(#kernel, return(Polrev(kernel[, 1] / kernel[k + 1, 1], lambda))));
}

\\ Each automorphism has the order of its permutation, which divides their number, and only one has order 1.
areOrders(pairs, size) =
{
  #pairs == size && #[e | e <- pairs, e[1] == 1] == 1 && #[e | e <- pairs, e[1] == e[2] && size % e[1] == 0] == size;
}

\\ For each subfield of the splitting field: its index, its degree, and twice whether it is normal.
correspondence(f) =
{
  my(F = factor(f)[, 1], S = y);
  foreach(F, g, my(all = polcompositum(S, nfsplitting(g))); S = polredbest(all[#all]));
  my(describe(m) = my(d = poldegree(m), normal = #nfgaloisconj(m) == d); [poldegree(S) / d, d, normal, normal]);
  vecsort([describe(e[1]) | e <- nfsubfields(S)]);
}

\\ The automorphisms that fix the first generator. Over it, m is the minimal polynomial of a primitive element.
areAutomorphismsOver(maps, m) =
{
  maps = [one * s | s <- maps];
  #maps == #rootsOf(m) && sameSet(maps, maps) && #[s | s <- maps, s[1] == generators[1] && call(equations, s) == 0] == #maps;
}
