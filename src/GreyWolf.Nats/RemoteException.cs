namespace GreyWolf.Nats;

/// <summary>The server cannot be used, or an objective threw on a worker. The message names the cause.</summary>
public sealed class RemoteException : Exception
{
    // No inner exception is kept, since the client's own messages may quote a login.
    internal RemoteException(string message)
        : base(message) { }
}
