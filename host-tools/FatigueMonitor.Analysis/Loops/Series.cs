using System.Collections;

namespace FatigueMonitor.Analysis.Loops;

/// <summary>
/// A list whose items are worked out when they are read. Loops nest, so copies of them would hold a history many
/// times over.
/// </summary>
internal sealed class Series<T>(int count, Func<int, T> itemAt) : IReadOnlyList<T>
{
    public Series(T[] items)
        : this(items.Length, index => items[index]) { }

    public int Count => count;

    public T this[int index] => itemAt(index);

    public Series<TResult> Map<TResult>(Func<T, TResult> map) => new(count, index => map(itemAt(index)));

    public IEnumerator<T> GetEnumerator()
    {
        for (int index = 0; index < count; index++)
            yield return itemAt(index);
    }

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
}
