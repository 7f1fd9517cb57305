export type Family = 4 | 6;

const isIpv4 = (text: string): boolean =>
  /^\d+(?:\.\d+){3}$/.test(text) && text.split(".").every((part) => Number(part) <= 255);

function isIpv6(text: string): boolean {
  const tail = text.slice(text.lastIndexOf(":") + 1);
  const halves = (isIpv4(tail) ? `${text.slice(0, -tail.length)}0:0` : text).split("::");
  const groups = halves.flatMap((half) => (half === "" ? [] : half.split(":")));
  const hasRoom = halves.length === 1 ? groups.length === 8 : halves.length === 2 && groups.length < 8;
  return hasRoom && groups.every((group) => /^[\da-f]{1,4}$/i.test(group));
}

/** Which of in4_pton and in6_pton reads the text. An IPv6 address may end in "%" and a scope. */
export function familyOfAddress(text: string): Family | undefined {
  if (isIpv4(text)) return 4;
  return isIpv6(text.split("%", 1)[0] as string) ? 6 : undefined;
}
