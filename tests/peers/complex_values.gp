\\ The checks of complex_values.py.

precisely(check) = localprec(600); check();

cleaned(v) = if(type(v) == "t_COMPLEX" && abs(imag(v)) < 1e-400, v = real(v)); if(abs(v) < 1e-400, 0, v);
rootOf(v, k) = v = cleaned(v); if(v == 0, 0, k % 2 && imag(v) == 0 && real(v) < 0, -sqrtn(-v, k), sqrtn(v, k));
sqrtOf(v) = rootOf(v, 2);
cbrtOf(v) = rootOf(v, 3);
zetaOf(k) = exp(2 * Pi * I / k);

isClose(v, w) = normlp(v - w) < 1e-150;
isMinimal(m, v) = pollead(m) == 1 && polisirreducible(m) && isClose(subst(m, x, v), 0);

\\ A monic polynomial over Z for the same field, and the multiple of the root of m that is its root.
integral(m) = my(scale = denominator(content(m))); [subst(m, x, t / scale) * scale^poldegree(m), scale];
degreesOver(m, f) = vecsort([poldegree(g, y) | g <- nffactor(integral(m)[1], f)[, 1]~]);

\\ Whether the field of the root v of m holds the very number w, whose degree is at most 3.
holdsNumber(m, v, w) =
{
  my([S, scale] = integral(m), F = factor(algdep(w, 3))[, 1]~);
  my(g = [h | h <- F, isClose(subst(h, x, w), 0)][1]);
  #[r | r <- nfroots(S, g), isClose(subst(lift(r), t, scale * v), w)] > 0;
}

distinctRoots(f) = if(poldegree(f) < 1, [], polroots(f / gcd(f, deriv(f))));

\\ Each point is the real and imaginary part of x, and then of y. A negative count is not compared.
areSolutions(f, g, figures, onlyReal, count, points) =
{
  my(found = List(), vanishes(h, v, w) = abs(substvec(h, [x, y], [v, w])) < 1e-300);
  foreach(distinctRoots(simplify(polresultant(f, g, y))), v, foreach(distinctRoots(simplify(polresultant(f, g, x))), w,
    if(vanishes(f, v, w) && vanishes(g, v, w), listput(~found, [rounded(e, figures) | e <- [real(v), imag(v), real(w), imag(w)]]))));
  (count < 0 || #found == count) && vecsort([e | e <- Vec(found), !onlyReal || [e[2], e[4]] == 0]) == vecsort(points);
}
