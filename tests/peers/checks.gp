\\ What gp makes of adjoin's answers. The field is k[t]/<T>, of degree n and characteristic p; polynomials are in y.

[x, y, z, lambda, u, t];

enter(q, modulus) =
{
  p = q; n = poldegree(modulus, t);
  if(p,
    T = modulus * Mod(1, p); theta0 = ffgen(T, t); root = theta0,
    my(scale = denominator(content(modulus)));
    T = subst(modulus, t, t / scale) * scale^n; theta0 = Mod(t, T); root = theta0 / scale);
  one = theta0^0; unit = if(p, Mod(1, p), 1);
}

image(f) = one * subst(f, t, root);
deg(f) = if(f == 0, -1, poldegree(f, y));
lead(f) = polcoef(f, deg(f), y);
monic(f) = if(f == 0, 0, f / lead(f));
inY(f) = Pol(Vec(one * f + 0 * y), y);
remainder(f, g) = if(deg(g) == 0, 0, if(deg(f) < deg(g), f, f % g));

\\ Pairs of a monic irreducible factor and its multiplicity.
factors(f) =
{
  if(deg(f) < 1, return([]));
  my(F = if(p, factor(one * f), nffactor(T, lift(one * f))));
  vector(#F~, i, [monic(one * F[i, 1]), F[i, 2]]);
}

sameSet(A, B) = #A == #B && prod(i = 1, #A, #select(e -> e == A[i], B) == 1 && #select(e -> e == B[i], A) == 1);
placed(pairs) = [[one * e[1], e[2]] | e <- pairs];
isFactorization(f, c, pairs) = one * c == lead(f) && sameSet(placed(pairs), factors(f));
rootsOf(f) = [[-polcoef(e[1], 0, y), e[2]] | e <- factors(f), deg(e[1]) == 1];

isSquarefreeForm(f, c, pairs) =
{
  my(F = factors(f), part(m) = prod(i = 1, #F, if(F[i][2] == m, F[i][1], one)));
  one * c == lead(f) && sameSet(placed(pairs), [[part(m), m] | m <- Set([e[2] | e <- F])]);
}

\\ Coordinates over the prime field, in K and in K[y]/<f>.
coordinates(e) = unit * Colrev(if(p, (one * e).pol, lift(one * e)), n);
flat(r, f) = r = remainder(one * r, f); concat(vector(deg(f), j, coordinates(polcoef(r, j - 1, y))));
multiplication(r, f) = Mat(concat(vector(deg(f), j, vector(n, i, flat(r * theta0^(i - 1) * y^(j - 1), f)))));

isMatrix(r, f, B, rows) =
{
  my(columns = Mat([flat(e, f) | e <- B]));
  #B == n * deg(f) && matrank(columns) == #B && prod(i = 1, #B, flat(r * B[i], f) == columns * rows[i]~);
}

\\ Over the subfield that s generates, by the first linear relation among the powers of r.
relativeMinpoly(r, s) =
{
  my(d = poldegree(minpoly(multiplication(s, y))));
  for(k = 1, n / d,
    my(known = Mat(concat(vector(k, j, vector(d, i, coordinates(s^(i - 1) * r^(j - 1)))))));
    my(c = matinverseimage(known, coordinates(r^k)));
    if(#c, return(one * lambda^k - sum(j = 1, k, sum(i = 1, d, c[(j - 1) * d + i] * s^(i - 1)) * lambda^(j - 1)))));
}

relativeCharpoly(r, s) =
{
  my(m = relativeMinpoly(r, s));
  m^(n / poldegree(minpoly(multiplication(s, y))) / poldegree(m, lambda));
}

traceOf(m) = -polcoef(m, poldegree(m, lambda) - 1, lambda);
normOf(m) = (-1)^poldegree(m, lambda) * polcoef(m, 0, lambda);

splittingDegree(f) =
{
  if(p, return(n * lcm(concat(1, [deg(e[1]) | e <- factors(f)]))));
  my(S = T, F);
  f = lift(one * f);
  while(F = select(g -> poldegree(g, y) > 1, nffactor(S, f)[, 1]),
    if(poldegree(vecprod(F), y) == 2, return(2 * poldegree(S)));
    my(joined = rnfequation(S, F[1], 1), m = joined[1] / pollead(joined[1]), scale = denominator(content(m)));
    S = subst(m, y, t / scale) * scale^poldegree(m);
    f = lift(subst(lift(vecprod(F)), t, subst(lift(joined[2]), y, Mod(t, S) / scale))));
  poldegree(S);
}

\\ The order of the group that some permutations generate, by the orbit and the stabilizer of each point in turn.
groupOrder(G) =
{
  my(size = 1, d = if(#G, #G[1], 0));
  G = Set([Vecsmall(g) | g <- G]);
  for(i = 1, d,
    my(reach = vector(d), orbit = List([i]), below = Map(), k = 0);
    reach[i] = Vecsmall([1 .. d]);
    while(k++ <= #orbit, foreach(G, g,
      my(h = g * reach[orbit[k]]);
      if(reach[h[i]], mapput(below, reach[h[i]]^-1 * h, 1), reach[h[i]] = h; listput(~orbit, h[i]))));
    size *= #orbit;
    G = Vec(below));
  size;
}

\\ Labels are compared over Q; past degree 7 that takes the package galdata.
isGroup(f, size, number, G) =
{
  my(F = factors(f), g = prod(i = 1, #F, F[i][1]), known = 0);
  default(new_galois_format, 1);
  if(!p && n == 1 && #F == 1, known = iferr(polgalois(simplify(lift(g))), E, 0));
  groupOrder(G) == size && (number > 0) == (#F == 1 && deg(g) <= 11)
    && if(known, [known[1], known[3]] == [size, number], splittingDegree(g) == n * size);
}

\\ Pairs of a generator and its minimal polynomial in t, for the field that a root w of m generates.
areSubfields(m, w, pairs) =
{
  my(d = poldegree(m), values = [w^0 * e[1] | e <- pairs], degrees = [poldegree(e[2], t) | e <- pairs]);
  my(span(i) = mathnf(matrixqz(Mat(vector(degrees[i], j, Colrev(lift(values[i]^(j - 1)), d))), -2)));
  prod(i = 1, #pairs, subst(unit * pairs[i][2], t, values[i]) == 0 && polisirreducible(unit * pairs[i][2]))
    && if(p, degrees == divisors(d),
      degrees == vecsort([poldegree(e[1]) | e <- nfsubfields(m)]) && #Set(vector(#pairs, i, span(i))) == #pairs);
}

isPrimitive(e, m, expressions) =
{
  unit * m == minpoly(multiplication(e, y), lambda) && poldegree(m) == n
    && [one * subst(g, lambda, e) | g <- expressions] == generators;
}

areAutomorphisms(maps) =
{
  maps = [one * m | m <- maps];
  #maps == #rootsOf(one * subst(lift(T), t, y)) && sameSet(maps, maps) && prod(i = 1, #maps, call(equations, maps[i]) == 0);
}

isIsomorphism(m, images) = call(equations, [Mod(unit * e, unit * m) | e <- images]) == 0;

\\ What is within 10^-500 of 0 or of a tie is taken to be one.
rounded(v, figures) =
{
  if(abs(v) < 1e-500, return(0));
  my(place = 10^(floor(log(abs(v)) / log(10)) + 1 - figures));
  sign(v) * floor(abs(v) / place + 1/2 + 1e-500) * place;
}

valuesOf(r, figures) =
{
  r = lift(one * r);
  localprec(700 + 2 * #Str(T, r));
  vecsort([[rounded(real(v), figures), rounded(imag(v), figures)] | v <- [subst(r, t, e) | e <- polroots(T)]]);
}

\\ The factors of the characteristic polynomial of r, modulo each factor of f once.
spectrum(r, f) = factor(charpoly(multiplication(r, vecprod([e[1] | e <- factors(f)]))));

valuesModulo(r, f, figures) =
{
  my(F = spectrum(r, f));
  localprec(700 + 2 * #Str(F));
  my(values = concat(vector(#F~, i, concat(vector(F[i, 2], j, polroots(F[i, 1])~)))));
  vecsort([[rounded(real(v), figures), rounded(imag(v), figures)] | v <- values]);
}

\\ How many eigenvalues stand at each point, ascending.
crowds(r, f) =
{
  my(F = spectrum(r, f));
  vecsort(concat(vector(#F~, i, vector(poldegree(F[i, 1]), j, F[i, 2]))));
}
