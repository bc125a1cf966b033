"""Writes other forms of the files in faults. All hold the matrix N."""
import h5py
import numpy as np
import scipy.io as io

N = np.arange(1, 17).reshape(4, 4) * (1 - 2j)


def hdf(name, fill, **options):
    with h5py.File(name + '.h5', 'w', **options) as f:
        fill(f)


def beside(name, fill):
    hdf(name, lambda f: (f.create_dataset('N', data=N), fill(f)))


def virtual(f):
    layout = h5py.VirtualLayout((4, 4), 'f8')
    layout[0] = h5py.VirtualSource(f.create_dataset('row', data=np.ones(4)))
    f.create_virtual_dataset('x', layout)


def named_type(f):
    f['t'] = np.dtype('f8')
    f.create_dataset('x', data=N.real, dtype=f['t'])


beside('virtual', virtual)
beside('committed', named_type)
beside('external', lambda f: f.create_dataset('x', data=N.real, external=[('x.bin', 0, 128)]))
beside('scale-offset', lambda f: f.create_dataset('x', data=N.real, scaleoffset=2))
beside('records', lambda f: f.create_dataset('x', (4, 4), [('amplitude', 'f8'), ('phase', 'f8')]))
beside('limit', lambda f: f.create_dataset('x', (2 ** 33, 4), 'i1', chunks=(8, 4)))
beside('checksum', lambda f: f.create_dataset('x', data=np.full((4, 4), 77, 'u1'), fletcher32=True))
whole = open('checksum.h5', 'rb').read()
open('checksum.h5', 'wb').write(whole.replace(b'M' * 16, b'M' * 15 + b'N'))
open('short.h5', 'wb').write(whole[:-20])

# Each of these says that the wavenumber is 500 rad/m.
np.savez('k1.npz', N=N, Wave_Number_per_mm=0.5)
np.savez('k2.npz', N=N, k0=5, k0_units='rad/cm')
np.savez('k3.npz', N=N, wavelength_mm=4 * np.pi)
io.savemat('k4.mat', {'scan': {'N': N}, 'settings': {'KAPPA': 500}})
hdf('k5', lambda f: f.create_dataset('N', data=N).attrs.create('k', [500]))
beside('k6', lambda f: f.create_dataset('wavenumber', data=0.5).attrs.create('units', 'mm^-1'))
beside('k7', lambda f: f.update({'meta/value': 500, 'kappa': h5py.SoftLink('/meta/value')}))
# Each of these says that the frequency is 20 kHz.
io.savemat('f1.mat', {'N': N, 'freq_kHz': 20})
io.savemat('f2.mat', {'N': N, 'Frequency': 0.02, 'FrequencyUnit': 'MHz'})
np.savez('f3.npz', N=N, omega=4e4 * np.pi)
np.savez('f4.npz', N=N, f0=2e4)
beside('f5', lambda f: f.attrs.create('centre frequency', '20 kHz'))
np.savez('furlongs.npz', N=N, wavenumber=3, wavenumber_unit='per furlong')
np.savez('negative.npz', N=N, kappa=-3)
np.savez('disagree.npz', N=N, kappa=3, wavenumber=4)
np.savez('two-k.npz', N=N, k=[3, 4])
io.savemat('scans.mat', {'a': {'N': N}, 'b': {'N': 2 * N, 'kappa': 9}})

np.savez('p1.npz', ReN=N.real, ImN=N.imag)
np.savez('p2.npz', real=N.real, imag=N.imag, x=np.ones((4, 2)))
io.savemat('p3.mat', {'N': {'re': N.real, 'im': N.imag}})
hdf('p4', lambda f: f.update({'N_r': N.real, 'N_i': N.imag}))
hdf('p5', lambda f: [f.create_dataset(name, data=((part - 1) * 4).astype('i2')).attrs.update(scale_factor=0.25, add_offset=1)
                     for name, part in (('realPart', N.real), ('imagPart', N.imag))])
np.savez('unnamed.npz', A=N.real, B=N.imag)
np.save('first.npy', [N.real, N.imag])
np.save('flat.npy', N.reshape(16, 1))
np.save('flat-pages.npy', [N.ravel(), 2 * N.ravel(), 3 * N.ravel()])
io.savemat('flat.mat', {'N': N.reshape(16, 1, order='F')})
