/** Keeps the latest answers of a costly function, since the cells of a column repeat. */
export function remembered<Answer>(compute: (text: string) => Answer): (text: string) => Answer {
  const answers = new Map<string, Answer>();
  return (text) => {
    const known = answers.get(text);
    if (known !== undefined || answers.has(text)) return known as Answer;
    if (answers.size >= 20_000) answers.clear();
    const answer = compute(text);
    answers.set(text, answer);
    return answer;
  };
}
