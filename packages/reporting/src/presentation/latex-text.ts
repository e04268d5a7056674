const greekNames =
  "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau upsilon varphi chi psi omega";

const inMath: Record<string, string> = {
  ...Object.fromEntries(
    greekNames
      .split(" ")
      .map((name, index) => [String.fromCodePoint(0x3b1 + index), name === "o" ? name : `\\${name}`]),
  ),
  ...{
    Γ: "\\Gamma",
    Δ: "\\Delta",
    Θ: "\\Theta",
    Λ: "\\Lambda",
    Π: "\\Pi",
    Σ: "\\Sigma",
    Φ: "\\Phi",
    Ω: "\\Omega",
  },
  ...{ "−": "-", "×": "\\times", "±": "\\pm", "≤": "\\le", "≥": "\\ge", "≈": "\\approx", "→": "\\to" },
  ...{ "∞": "\\infty", "·": "\\cdot", "<": "<", ">": ">", "|": "|", p̄: "\\bar p", "\\": "\\backslash" },
};

const inText: Record<string, string> = {
  ...Object.fromEntries([..."#$%&_{}"].map((character) => [character, `\\${character}`])),
  ...{ "~": "\\textasciitilde{}", "^": "\\textasciicircum{}", "`": "\\`{}", '"': "''" },
  // After the \\ that ends a row, a bare bracket or star would be read as its option.
  ...{ "[": "{[}", "]": "{]}", "*": "{*}" },
  ...{ "–": "--", "—": "---", "‘": "`", "’": "'", "“": "``", "”": "''", "…": "\\dots{}", ß: "\\ss{}" },
  ...{ ø: "\\o{}", Ø: "\\O{}", æ: "\\ae{}", œ: "\\oe{}", ł: "\\l{}", "£": "\\pounds{}" },
};

const accents: Record<string, string> = {
  ...{ "\u0300": "`", "\u0301": "'", "\u0302": "^", "\u0303": "~", "\u0304": "=" },
  ...{ "\u0308": '"', "\u030a": "r", "\u030c": "v", "\u0327": "c" },
};

const superscripts = /^[⁻⁰¹²³⁴-⁹]/;
const subscripts = /^[₀-₉]/;

function piece(text: string): string {
  if (Object.hasOwn(inMath, text)) return `$${inMath[text]}$`;
  if (Object.hasOwn(inText, text)) return inText[text];
  const script = superscripts.test(text) ? "^" : subscripts.test(text) && "_";
  if (script) return `$${script}{${text.normalize("NFKC").replaceAll("−", "-")}}$`;
  if (/^[\s\p{Cc}]$/u.test(text)) return " ";
  if (/^[!-~]$/.test(text)) return text;
  const [letter, mark, ...rest] = text.normalize("NFD");
  if (/[a-z]/i.test(letter) && accents[mark] && rest.length === 0) return `\\${accents[mark]}{${letter}}`;
  // pdflatex stops at a character that its fonts lack, so the code point stands in for it.
  return [...text]
    .map((character) => `(U+${character.codePointAt(0)?.toString(16).toUpperCase().padStart(4, "0")})`)
    .join("");
}

/** Text as ASCII LaTeX that pdflatex sets with no package: symbols are mapped, and nothing becomes a command. */
export const latexText = (text: string): string =>
  text.normalize("NFC").replace(/p̄|[⁻⁰¹²³⁴-⁹]+|[₀-₉]+|./gsu, piece);
